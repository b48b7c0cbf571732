"""The column atlas: volumes of charts in which real columns are looked up.

`eurocode` and `aci` bring what differs between the codes: the axes, the exact solver, the readings and the charts.
"""
