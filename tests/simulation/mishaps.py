"""Things go wrong on the ground and are put right, and the station masters report it at once."""


def fail(masters, station, gear):
    ground = masters.ground
    if (station, gear) not in ground.failed:
        homes = [name for way in masters.layout.find(station=station, kind="reception") for name in way.signals]
        stuck = gear in homes and masters.chance(0.5)
        ground.failed[station, gear] = None
        ground.stuck_off |= {(station, gear)} if stuck else set()
        answer = masters.do(station, "record_failure", gear=gear, cause="Broken", stuck_off=stuck)
        ground.failed[station, gear] = answer.gives["failure"]


def block_line(masters, station, line):
    blocked = masters.ground.blocked
    if (station, line) not in blocked:
        blocked[station, line] = f"wagon {next(masters.serials)}"
        masters.do(station, "block_line", line=line, reason=blocked[station, line])


def obstruct(masters, station, side):
    """Both ends stop what they have already let go, on the bell alone."""
    ground, layout = masters.ground, masters.layout
    if not ground.fouled:
        ends, tracks = {station, side}, [layout.track(station, side), layout.track(side, station)]
        ground.fouled["a fallen tree"] = tracks, (station, side)
        going = [grant.rake for grant in ground.grants if {grant.station, grant.side} == ends]
        masters.stop(lambda rake: rake.track in tracks or rake in going)
        masters.do(station, "obstruction_danger", side=side, reason="Fallen tree")


def put_one_right(masters):
    ground = masters.ground
    if ground.fouled:
        _, (_, (station, side)) = ground.fouled.popitem()
        masters.do(station, "obstruction_removed", side=side, section_clear=True)
    elif ground.blocked:
        (station, line), _ = ground.blocked.popitem()
        masters.do(station, "clear_line", line=line)
    elif ground.failed:
        gear, failure = ground.failed.popitem()
        ground.stuck_off.discard(gear)
        masters.do(gear[0], "restore_failure", failure=failure, by="Signal Maintainer", tested=True)
