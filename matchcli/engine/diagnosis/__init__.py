"""What can be said of a market before it is solved: its class, its totals, and notes on what is seldom meant."""
