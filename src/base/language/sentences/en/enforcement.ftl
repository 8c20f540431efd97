### What the game and the gantries have to report.
