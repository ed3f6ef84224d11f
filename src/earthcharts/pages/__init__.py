"""Lay out text and drawings on pages, and render the pages as PDF, SVG or PNG."""
