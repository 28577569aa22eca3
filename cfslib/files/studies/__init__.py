"""What a collapse study reads and writes: its plan, its results, and a coupon curve."""
