"""The questions of a money office that the guesser, the template and the dialogue share."""
