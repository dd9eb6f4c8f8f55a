"""The last step: accounting for whatever was left unused, and judging the market that came out."""
