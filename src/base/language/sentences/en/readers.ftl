### What the readers of users' files say.
