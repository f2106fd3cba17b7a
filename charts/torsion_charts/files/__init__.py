"""Reading and writing the files of users without losing anything."""
