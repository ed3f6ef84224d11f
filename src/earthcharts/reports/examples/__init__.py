"""These modules list and write the starter files of `earthcharts example`."""
