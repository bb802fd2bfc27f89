"""The Celery application, for when `REDIS_URL` is set: `celery -A railops.jobs.celery worker`, and `beat`.

Only beat and the workers talk to Redis. A desk never does, so it cannot be held up by it.
"""

import logging
import os
from typing import Any

import django
from celery import Celery, signals
from django.conf import settings
from django.db import close_old_connections
from kombu import Producer
from kombu.exceptions import OperationalError

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "railops.settings")
django.setup()

from railops.jobs import queue, schedule  # noqa: E402 (they import models)

TICK_SECONDS = 3

_seen = schedule.Seen()

app = Celery("railops", broker=settings.REDIS_URL)
app.conf.update(
    task_ignore_result=True,
    task_default_queue="railops",
    worker_pool="threads" if os.name == "nt" else "prefork",  # Windows cannot fork
    worker_prefetch_multiplier=1,
    worker_enable_remote_control=False,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    broker_transport_options={"socket_connect_timeout": 2, "socket_timeout": 5},
    beat_schedule={
        "tick": {"task": "railops.tick", "schedule": TICK_SECONDS, "options": {"expires": 2 * TICK_SECONDS}}
    },
)


@signals.setup_logging.connect
def _keep_our_logging(**_: Any) -> None:
    """Celery adds no handler of its own if this signal has a receiver."""


def wake_workers() -> None:
    """Send a task for each job that is due. A lost task is sent again at the next tick, and a spare does nothing."""
    if not (due := list(queue.due().values_list("pk", flat=True)[:200])):
        return
    try:
        with app.connection_for_write(transport_options={"max_retries": 0}) as redis:
            producer = Producer(redis, auto_declare=False)
            for pk in due:
                run_job.apply_async((pk,), expires=2 * TICK_SECONDS, producer=producer, retry=False)
    except OperationalError as error:
        logging.getLogger("celery").error("Jobs are waiting for Redis: %s", error)


@app.task(name="railops.tick")
def tick() -> None:
    close_old_connections()
    schedule.tick(_seen)
    wake_workers()


@app.task(name="railops.run_job")
def run_job(pk: int) -> None:
    close_old_connections()
    queue.run(pk)
