"""The column atlas: volumes of charts in which real columns are looked up."""
