"""What the tests of the reader share."""

import io
import re

import openpyxl

import relkit as rk

USUAL = ([10, 20], [30], [])


def seen(data):
    return data.failures.tolist(), data.suspensions.tolist(), data.intervals.tolist()


def read(source, **options):
    return seen(rk.read_life_data(source, **options))


def answers(message):
    return [eval(f"dict({found})") for found in re.findall(r": add (.*?)\.?$", str(message), re.M)]


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()
