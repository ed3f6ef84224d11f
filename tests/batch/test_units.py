"""Units that are converted. The wall is Rankine's, with K = 1/3: the thrust is γH²/6 + qH/3, worked by hand."""

from pathlib import Path

import pytest


@pytest.mark.parametrize(
    "sheet, thrust, conversion",
    [
        ("phi,H (mm),gamma\n30,5000,18", 75, "mm to m"),
        ('phi,H (mm),gamma\n30,"5,000",18', 75, "mm to m"),
        ("phi;H [mm];gamma\n30;5.000;18,0", 75, "mm to m"),
        ("phi;H [mm];gamma\n30;5\u00a0000;18", 75, "mm to m"),
        ("phi,H,gamma\n,cm,kN/m3\n30,500,18", 75, "cm to m"),
        ("phi,H (m),gamma\n30,5000 mm,18", 75, "mm to m"),
        ("phi,H,Unit,gamma\n30,5000,mm,18", 75, "mm to m"),
        ("Height,5000,mm\n\nphi,gamma\n30,18", 75, "mm to m"),
        ("phi,H (in),gamma\n30,120,120", 2000, "in to ft"),
        ('phi,H ("),gamma\n30,120,120', 2000, "in to ft"),
        ("phi,H,Density (t/m³)\n30,5,1.8", 1.8 * 9.81 * 25 / 6, "t/m³ to kN/m³"),
        ("phi,H,Density (kg/m3)\n30,5,1800", 1.8 * 9.81 * 25 / 6, "kg/m³ to kN/m³"),
        ("phi,H,γ (kcf),Surcharge (ksf)\n30,10,0.120,0.24", 2000 + 800, "kcf to pcf (× 1000), ksf to psf"),
        ("phi,H,gamma,Surcharge (MPa)\n30,5,18,0.012", 95, "MPa to kPa"),
        ("phi,H (mm),gamma,Water depth (mm)\n30,5000,18,3000", 75 + 9.81 * 2**2 / 2 * (1 - 1 / 3), "mm to m"),
    ],
)
def test_it_is_converted_and_said_and_the_output_reads_the_same(batch, sheet, thrust, conversion):
    rows, said = batch(sheet)
    assert float(rows[-1]["P_A"]) == pytest.approx(thrust) and f"Converted: {conversion}" in said
    batch(sheet, "-o", "out.csv")
    assert float(batch(Path("out.csv").read_bytes())[0][-1]["P_A"]) == pytest.approx(thrust)


def test_an_empty_cell_in_millimetres_is_not_filled_in_metres(batch):
    batch("Height,5,m\n\nphi,H (mm),gamma\n30,,18", "-o", "out.csv")
    assert Path("out.csv").read_text().splitlines()[1].startswith("30,,18,")


@pytest.mark.parametrize("sheet", ["phi,H (mm),γ (pcf)\n30,5000,120", "phi,H (in),γ (t/m3)\n30,120,1.8"])
def test_converted_units_do_not_mix_systems(batch, sheet):
    assert "mix SI and US" in batch(sheet, status=2)[1]


def test_metres_under_a_heading_in_millimetres_get_a_warning(batch):
    assert "only 0.005 m high" in batch("phi,H (mm),gamma\n30,5,18")[1]
