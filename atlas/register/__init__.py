"""Every rule of a code that the program applies: what it says, what it rests on, and who has checked it."""
