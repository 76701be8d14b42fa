from tests.proof.pages import LINES, OTHER, printed


def test_the_inspector_is_given_the_picture_and_the_other_pages_impressions(user, tmp_path):
    line = OTHER[0][0] + "のあたり"
    printed([line, *LINES]).save(path := tmp_path / "real.tif", save_all=True, append_images=[printed(OTHER)])
    user.open(path).click(0)
    inspector = user.views.inspector
    user.wait()
    inspector.wait_until_idle()
    (finding,) = inspector.view.findings
    assert finding.text == line[0]
    assert line[0] not in line[1:] + "".join(LINES)
    assert finding.impressions == 1
    assert finding.explanation.similarity > 0.95
    assert inspector._around.picture is user.controller.picture.levels[0]
