"""Empty: its indexes are in 0001_initial. Delete it once no other migration depends on it."""

from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("edition", "0001_initial")]
