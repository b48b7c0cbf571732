"""The pages and the chapters. Those in `sheets` serve any code, and the others are European."""
