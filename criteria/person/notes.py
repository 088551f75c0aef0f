"""The notes on what was assumed about a person, or set aside."""

from criteria.person.answers import Asked, Interview
from criteria.person.knowledge import Question, knowledge
from criteria.person.phrases import Phrases
from plans.model.doubts import Doubt


def notes_on(held: Interview, words: Phrases) -> tuple[str, ...]:
    notes: list[str] = [Doubt(_set_aside(each, words)) for each in held.set_aside]
    for each in held.asked:
        if each.given is None and each.default is not None:
            note = _assumed(each.question, each.in_words(words), words)
            notes.append(Doubt(note) if each.question.doubtful else note)
    return tuple(notes)


def every_note(language: str) -> list[str]:
    """Each note that answers can give, in the same order in any language. `{n}` stands for a figure."""
    words, notes = Phrases(language), []
    options = [option for question in knowledge().question for option in question.option]
    for question in knowledge().question:
        defaults = [question.default, *(option.defaults.get(question.id) for option in options)]
        answers = [Asked(question, (), each, None).in_words(words) for each in defaults if each is not None]
        answers += ["{n} cm"] if question.kind == "length" else []
        notes += [_set_aside(question, words), *(_assumed(question, answer, words) for answer in answers)]
    return notes


def _set_aside(question: Question, words: Phrases) -> str:
    return words("set_aside", question=question.text.said_in(words.language))


def _assumed(question: Question, answer: str, words: Phrases) -> str:
    return words("assumed", question=question.text.said_in(words.language), answer=answer)
