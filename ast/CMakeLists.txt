vidlang_subfolders()
