"""A model of our own with patterns, demand categories, a control and a tank."""

MODEL = """[TITLE]
Depósito
[JUNCTIONS]
 Año  10  2  ; the first
 B    12  0
 C    14  3  day
[RESERVOIRS]
 R    30
[TANKS]
 T    50  3  0  8  25  0
[PIPES]
 P1  Año  B  400  200.0  120  0  Open ; keep this comment
 P2  B    C  300  150    120  0  Open
 P3  B    T  200  150    120
[PUMPS]
 U   R  Año  HEAD lift
[CURVES]
 lift  20  30
[DEMANDS]
 B  1  day
 B  4
[PATTERNS]
 day  0.5  1  2  1
[CONTROLS]
 LINK U CLOSED AT TIME 2
[TIMES]
 Duration 4
[OPTIONS]
 Units LPS
 Demand Multiplier 1.5
[COORDINATES]
 R    0    0
 Año  100  0
 B    500  0
 C    800  0
 T    500  200
[VERTICES]
 P2   650  40
[END]
"""
