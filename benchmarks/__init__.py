"""Speed, memory and accuracy, each beside its baseline. See docs/performance.md."""

from django.conf import settings

from bifolium.threads import compute_in_one_thread

compute_in_one_thread()

# The example queries have titles that Django translates. No site is opened in this process.
if not settings.configured:
    settings.configure(USE_I18N=False)
