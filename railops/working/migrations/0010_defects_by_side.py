from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("working", "0009_block_lines_and_resets")]

    operations = [migrations.RemoveField(model_name="defect", name=name) for name in ("acknowledged", "approach")]
