"""Where each word stands, so that hits are counted for many passages at once.

No engine tells how often a phrase occurs, or knows that two layers are one place. So all engines
share this, and cannot disagree. It knows nothing of the database.
"""
