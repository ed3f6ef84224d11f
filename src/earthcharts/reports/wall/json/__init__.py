"""These modules give a wall's results under the keys of `earthcharts wall --json`."""
