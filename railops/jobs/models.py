from typing import Any, Self

from django.conf import settings
from django.db import models

from railops.messages import msg
from railops.stored_messages import MessageField, restore_messages


class State(models.TextChoices):
    WAITING = "waiting", msg("Waiting")
    RUNNING = "running", msg("Running")
    DONE = "done", msg("Done")
    FAILED = "failed", msg("Failed")


class Job(models.Model):
    """This table is the queue. Redis only tells a worker to look in it, so no fault of Redis can lose a job."""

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
    report_messages = models.TextField(null=True, help_text="The ids and parameters of the English in `report`")
    error = MessageField(blank=True)

    class Meta:
        indexes = [models.Index(fields=["state", "due_at"], name="job_due")]

    @classmethod
    def from_db(cls, *args: Any, **kwargs: Any) -> Self:
        job = super().from_db(*args, **kwargs)
        restore_messages(vars(job).get("report"), vars(job).get("report_messages"))
        return job

    @property
    def percent(self) -> int:
        return 100 if self.state == State.DONE else min(99, 100 * self.done // max(self.total, 1))
