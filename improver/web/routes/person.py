"""Routes that say who is to live in the home."""

from dataclasses import replace

from fastapi import APIRouter

import improver
from improver import InputError
from improver.web import requests
from improver.web.loading import hide_upload_path, hiding_upload_path
from improver.web.person import with_adjustment, with_answers, with_ready_profile, with_requirement
from improver.web.routes.visit import Upload, Visitor
from improver.web.scene_parts import Json

api = APIRouter(prefix="/profile")


@api.post("/answers")
def answer(visit: Visitor, body: requests.AnswersRequest) -> Json:
    return visit.change(lambda draft: with_answers(draft, body.answers))


@api.post("/built-in")
def choose_profile(visit: Visitor, profile: requests.NameRequest) -> Json:
    if profile.name not in improver.profile_names():
        raise InputError(f'There is no profile "{profile.name}". Choose one from the list.')
    return visit.change(lambda draft: with_ready_profile(draft, improver.load_profile(profile.name)))


@api.post("/file")
def open_profile(visit: Visitor, file: Upload) -> Json:
    with hiding_upload_path(file):
        profile = improver.load_profile(file, trusted=False)
    notes = tuple(hide_upload_path(note, file) for note in profile.notes)
    profile = replace(profile, name=hide_upload_path(profile.name, file), source=file.name, notes=notes)
    return visit.change(lambda draft: with_ready_profile(draft, profile))


@api.post("/adjust")
def adjust_profile(visit: Visitor, body: requests.AdjustRequest) -> Json:
    return visit.change(lambda draft: draft.with_profile(with_adjustment(draft.profile, body)), body.revision)


@api.post("/requirement")
def change_requirement(visit: Visitor, body: requests.RequirementRequest) -> Json:
    return visit.change(lambda draft: draft.with_profile(with_requirement(draft.profile, body)), body.revision)
