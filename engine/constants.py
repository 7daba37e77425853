"""Units of measure, in SI. This module imports nothing, so that any other can import it."""

FOOT = 0.3048
INCH = 0.0254
CUBIC_FOOT = FOOT**3
US_GALLON = 231 * INCH**3
IMPERIAL_GALLON = 0.00454609
PSI = FOOT / 0.4333  # metres of water, by EPANET's factor
BAR = PSI * 100 / 6.895
HORSEPOWER = 745.7
DAY = 86400.0
