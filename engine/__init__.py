"""Least-cost pipe sizing, without QGIS or Qt. SI units throughout. See docs/api.md."""
