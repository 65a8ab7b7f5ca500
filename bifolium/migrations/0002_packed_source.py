from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("bifolium", "0001_initial")]

    operations = [migrations.RenameField("accession", "packed_recipe", "packed_source")]
