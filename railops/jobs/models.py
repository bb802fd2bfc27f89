from django.conf import settings
from django.db import models

from railops.stored_messages import MessageField


class State(models.TextChoices):
    WAITING = "waiting"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


class Job(models.Model):
    """The database is the queue, and Redis only rings the bell. So a job outlives any fault of Redis."""

    kind = models.CharField(max_length=20)
    key = models.CharField(max_length=100, unique=True)
    title = MessageField()
    arguments = models.JSONField()
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="jobs")
    made_at = models.DateTimeField()
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    due_at = models.DateTimeField(help_text="While it runs, when it is to be taken for dead and tried again")
    attempts = models.PositiveSmallIntegerField(default=0)
    done = models.PositiveBigIntegerField(default=0)
    total = models.PositiveBigIntegerField(default=0)
    report = models.JSONField(default=list, help_text="What an import has to say, line by line")
    error = MessageField(blank=True)

    class Meta:
        indexes = [models.Index(fields=["state", "due_at"], name="job_due")]

    @property
    def percent(self) -> int:
        return 100 if self.state == State.DONE else min(99, 100 * self.done // max(self.total, 1))
