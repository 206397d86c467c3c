"""The commands and the report in the user's language, from a catalogue keyed by the English text.

`say` words a message here and now. `retell` translates one that comes already worded in English:
an error of the library, a note that a build has stored, or a message of click's.
"""

from arpent.language.choice import LANGUAGES, from_locale, speak, spoken
from arpent.language.messages import catalogue, plural, retell, say

__all__ = ["LANGUAGES", "catalogue", "from_locale", "plural", "retell", "say", "speak", "spoken"]
