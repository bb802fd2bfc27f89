"""A made-up timetable, whose trains all call at the same stations and are spread over the day."""


def write_timetable(folder, codes, trains):
    rows = ["Train No,Train Name,SEQ,Station Code,Arrival time,Departure Time"]
    for number in range(trains):
        for stop, code in enumerate(codes if number % 2 else codes[::-1], start=1):
            minute = number * 1440 // trains + 10 * stop
            arrives, leaves = (f"{each // 60 % 24:02}:{each % 60:02}" for each in (minute, minute + 2))
            rows.append(f"{10000 + number},Passenger {number},{stop},{code},{arrives},{leaves}")
    (file := folder / "timetable.csv").write_text("\n".join(rows))
    return file
