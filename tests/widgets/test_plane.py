"""A typed stencil and four sides, in the grid explorer."""

import workbench as wb

FIVE = "4t[k,l] - t[k-1,l] - t[k+1,l] - t[k,l-1] - t[k,l+1]"


def test_from_a_rectangle_to_a_klein_bottle(explore):
    user = explore(topic="grid")
    user["Lattice"] = "stencil and sides"
    assert user.reads("headline").startswith("Rectangle 5 × 4 marks")
    assert "DCT-2 × DCT-2" in user.reads("headline")
    user["Right"] = "glued with a flip"
    assert user["left rule"] == "s[-1,l] = s[n-1,m-1-l]"
    assert user.reads("headline").startswith("Möbius strip") and "flipped" in user.labels
    user["Bottom"], user["Size n"] = "periodic", 3
    assert user.reads("headline").startswith("Klein bottle 3 × 4 marks")
    user["Left"] = "glued with a twist"
    assert user.reads("headline").startswith("Twisted torus")
    user["Left"] = "zero"
    assert user.run_python() == wb.derive(FIVE, (3, 4), "zero", "zero", "periodic", "periodic")
    user["Lattice"] = "rectangular"
    assert user.reads("headline").startswith("DCT-2 × DCT-2")
    assert "Stencil" not in [getattr(widget, "description", "") for widget in user.widgets]


def test_a_model_on_the_plane_opens_as_it_is(explore):
    model = wb.derive("t[k+1,l] + 2t[k,l+1]", (3, 14), right="s[n,l] = s[0,l+1]", top="periodic")
    user = explore(model)
    assert user.explorer.result == model and user["Size m"] == 14
    for view in ("Basis images", "Spectrum"):
        user.open(view)
        assert user.picture


def test_a_letter_gets_a_field_which_goes_with_it(explore):
    user = explore(wb.derive(FIVE, (2, 2)))
    user["q·t[k,l] ="] = "t[k-1,l] + t[k+1,l] + c*(t[k,l-1] + t[k,l+1])"
    user["c ="] = "2"
    assert user["Stencil"] == "anisotropic"
    assert sorted(user.explorer.result.eigenvalues) == [-3, -1, 1, 3]
    user["c ="] = ""
    assert list(map(str, user.explorer.result.free_symbols)) == ["c"]
    user["Lattice"] = "hexagonal"
    assert "c =" not in [getattr(widget, "description", "") for widget in user.widgets]


def test_a_mistake_stands_under_its_field_and_a_warning_in_the_panel(explore):
    user = explore(model := wb.derive(FIVE, (3, 3)))
    user["q·t[k,l] ="] = "t[k-1,l] +"
    assert user.error("Stencil") and user.explorer.result == model
    user["top rule"] = "s[k,m] = "
    user["q·t[k,l] ="] = FIVE
    assert user.error("Top") and not user.error("Stencil")
    user["top rule"], user["Left"] = "HS", "glued with a flip"
    assert "corner" in user.error("Left") + user.error("Top") + user.error("Bottom")
    user["bottom rule"], user["left rule"] = "HS", ""
    assert "To glue both ways" in user.reads("text")
