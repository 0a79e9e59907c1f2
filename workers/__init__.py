"""The Celery workers: `tfo worker`, or `celery -A tfo_service.workers worker`.

The database is the queue. A message says only "look for work", so one that is lost is sent again,
and one that comes twice does no harm.
"""
