"""An ingest seldom collects garbage, so what it has read must go by itself."""

import gc
import weakref


def test_no_cycle_keeps_the_tree(project):
    body = '<p>a <app><lem wit="#A">b</lem><rdg wit="#B">c</rdg></app><lb/>d</p>'
    gc.disable()
    try:
        tree = weakref.ref(project.body(body).reading.tree)
        assert tree() is None
    finally:
        gc.enable()
