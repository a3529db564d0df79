from pathlib import Path

from typer.testing import CliRunner

from numeric.cli.app import build_app

EXAMPLES = Path(__file__).parents[3] / "examples"


def run(folder):
    return CliRunner().invoke(build_app(), ["examples", str(folder)])


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_data_and_their_credits_are_written_and_a_second_run_changes_nothing(tmp_path):
    for _ in range(2):
        assert run(tmp_path / "new" / "data").exit_code == 0
        assert contents(tmp_path / "new" / "data") == contents(EXAMPLES)


def test_a_users_own_file_of_the_same_name_stops_all_writing(tmp_path):
    (tmp_path / "README.md").write_bytes(b"mine")
    assert "README.md exists and is not the example" in str(run(tmp_path).exception)
    assert contents(tmp_path) == {"README.md": b"mine"}


def test_a_file_is_not_taken_for_the_folder(tmp_path):
    (tmp_path / "data").write_bytes(b"mine")
    assert "is a file" in str(run(tmp_path / "data").exception)
