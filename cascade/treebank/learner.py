"""Learning from the accepted trees while the annotator goes on."""


class Learner:
    #: A short line for the annotator, such as "model from 40 trees; learning from 60".
    state: str
