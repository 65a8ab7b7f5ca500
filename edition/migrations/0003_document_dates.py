from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("edition", "0002_document_file"),
    ]

    operations = [
        migrations.RemoveIndex(model_name="document", name="documents_by_date"),
        migrations.RenameField(model_name="document", old_name="date", new_name="known_date"),
        migrations.AlterField(
            model_name="document",
            name="known_date",
            field=models.CharField(help_text="If it is one year, month or day.", max_length=16),
        ),
        migrations.AddField(
            model_name="document",
            name="date_order",
            field=models.IntegerField(help_text="Null unless its date can be sorted.", null=True),
        ),
        migrations.AddField(
            model_name="document", name="first_day", field=models.IntegerField(null=True)
        ),
        migrations.AddField(
            model_name="document", name="last_day", field=models.IntegerField(null=True)
        ),
        migrations.AddIndex(
            model_name="document",
            index=models.Index(fields=["date_order", "id"], name="documents_by_date"),
        ),
    ]
