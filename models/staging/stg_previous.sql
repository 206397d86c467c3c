{{ earlier_marts('marts') }}
