"""The folder of copies, which must publish as the editor's own files would."""
