"""Talking to the user.

`questions` puts what a guess is unsure of; `describe` asks what each column is, and guesses nothing.
"""
