import pytest

from pilecheck._output.display import Units


@pytest.mark.parametrize(
    ("system", "note", "shown"),
    [
        ("SI", "It must carry 1,207 kN.", "It must carry 1,207 kN."),
        ("tf", "It holds 980.665 kN m and 9,806.65 kN.", "It holds 100 tf·m and 1000 tf."),
        ("tf", "It is 10.5 m deep, under 98.0665 kPa.", "It is 10.5 m deep, under 10 tf/m²."),
        ("tf", "It weighs 9.80665 kN/m3.", "It weighs 1 tf/m³."),
        ("US", "From 3.048 to 6.096 m it moves 25.4 mm.", "From 10 to 20 ft it moves 1 in."),
        ("tf", "It needs 31 kN; or 1,207 kN.", "It needs 3.2 tf; or 123 tf."),
        ("US", "Of 3 methods, one gives 0.3048 m.", "Of 3 methods, one gives 1 ft."),
    ],
)
def test_amounts_in_a_note_are_converted(system, note, shown):
    assert Units(system).in_note(note) == shown


@pytest.mark.parametrize(
    "note",
    [
        "D = 2 m is outside 0.3 ≤ D ≤ 1.2 m.",
        "The friction is 2 N + 10 kPa.",
        "The tests are at 2, 4 and 6 m.",
        "It takes 5 m/s and 3 m2.",
    ],
)
def test_a_unit_that_serves_several_numbers_stays(note):
    assert Units("US").in_note(note) == note
