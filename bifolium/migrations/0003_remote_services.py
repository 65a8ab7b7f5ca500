from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("bifolium", "0002_packed_source")]

    operations = [
        migrations.AddField(
            "remotesize",
            "version",
            models.PositiveSmallIntegerField(default=0, help_text="0 where it is not known."),
        ),
        migrations.AddField("remotesize", "level", models.PositiveSmallIntegerField(default=1)),
        migrations.AddField("remotesize", "sizes", models.JSONField(default=list)),
        migrations.AddField("remotesize", "limit", models.JSONField(null=True)),
    ]
