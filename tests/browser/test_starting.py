"""What happens between typing the command and seeing the page."""

import os
import signal
import sys
import sysconfig
import venv

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.driving import Server
from tests.helpers import ROOT


def deck_of(tmp_path, code):
    cells = [nbformat.v4.new_code_cell(code)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "mine.ipynb")
    return ["present", "mine.ipynb"]


def with_start_up_code(tmp_path, code):
    (tmp_path / "site").mkdir()
    (tmp_path / "site/sitecustomize.py").write_text(code)
    return {"PYTHONPATH": str(tmp_path / "site")}


@pytest.mark.skipif(os.name == "nt", reason="The stand-in browser is a shell script.")
@pytest.mark.parametrize("command", [["lab", "mine"], ["present", "00"]], ids=["lab", "present"])
def test_the_address_that_is_opened_leads_to_the_chapter(page, tmp_path, command):
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\nprintf %s "$1" > "{opened}.new"; mv "{opened}.new" "{opened}"')
    browser.chmod(0o700)
    home = tmp_path / "home"
    home.mkdir()
    with Server(command, tmp_path, env={"BROWSER": str(browser), "HOME": str(home)}):
        for _ in range(100):
            page.wait_for_timeout(0 if opened.exists() else 100)
        # A snap browser reads only what is in plain view in the home folder.
        (launch,) = home.glob("[!.]*")
        assert opened.read_text() == launch.as_uri() and launch.stat().st_mode & 0o077 == 0
        page.goto(opened.read_text())
        expect(page.locator("h1", has_text="Start here").first).to_be_visible()
    assert not launch.exists()


def test_a_deck_has_sliders_where_the_computer_calls_scripts_plain_text(page, tmp_path):
    registry = "import mimetypes as m\nfor x in ('.js', '.css'): m.add_type('text/plain', x)"
    command = deck_of(tmp_path, "import relkit\nrelkit.labs.Pumps()")
    with Server(command, tmp_path, env=with_start_up_code(tmp_path, registry)) as deck:
        page.goto(deck.url)
        expect(page.locator(".noUi-handle")).to_be_visible()
    assert deck.log.read_text(encoding="utf-8").strip().endswith("Ctrl+C here to stop.")


@pytest.mark.skipif(os.name == "nt", reason="It imitates Windows on other systems.")
def test_ctrl_c_stops_an_idle_deck_whose_loop_is_not_woken_by_signals(tmp_path):
    # As on Windows, the signal goes to another thread, and the main one sleeps on.
    windows = (
        "import signal, threading\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "signal.set_wakeup_fd = lambda *a, **k: -1\n"
        "threading.Thread(target=threading.Event().wait, daemon=True).start()\n"
        "signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])"
    )
    env = with_start_up_code(tmp_path, windows)
    with Server(deck_of(tmp_path, "1"), tmp_path, env=env) as deck:
        with pytest.raises(Exception, match="timed out"):
            deck.process.wait(1)  # it is idle now
        deck.process.send_signal(signal.SIGINT)
        assert deck.process.wait(15) == 0


@pytest.mark.skipif(os.name == "nt", reason="It knows only one layout of an environment.")
def test_kernels_find_a_checkout_whose_pth_file_is_skipped(page, tmp_path):
    # Python reads no .pth file from a folder on PYTHONPATH. relkit starts only from the checkout.
    venv.create(tmp_path / "bare", symlinks=True)
    env = {
        "PYTHONPATH": sysconfig.get_path("purelib"),
        "JUPYTER_PATH": f"{sys.prefix}/share/jupyter",
    }
    (tmp_path / "relkit").symlink_to(ROOT / "relkit")
    (tmp_path / "lectures").mkdir()
    deck_of(tmp_path / "lectures", "import relkit\nprint(relkit.series(0.5, 0.5).reliability())")
    with Server(
        ["present", "lectures/mine.ipynb"], tmp_path, tmp_path / "bare/bin/python", env=env
    ) as deck:
        page.goto(deck.url)
        expect(page.locator(".slide pre")).to_have_text("0.25")


@pytest.mark.parametrize("command", [["lab", "mine"], ["present", "00"]], ids=["lab", "present"])
def test_verbose_brings_back_the_log(tmp_path, command):
    with Server([command[0], "--verbose", command[1]], tmp_path) as server:
        assert "is running at" in server.log.read_text(encoding="utf-8")


def test_real_trouble_still_reaches_the_terminal(tmp_path):
    with Server(["lab", "mine", "--prot=9000"], tmp_path) as lab:
        assert "prot" in lab.log.read_text(encoding="utf-8")
