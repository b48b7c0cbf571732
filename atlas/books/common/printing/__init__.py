"""What the printed books share: the booklet, the finder, the frame of a chart page, panels and sketches."""
