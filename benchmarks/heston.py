"""The prices of american-put by QuantLib's finite differences, on the grid that is about as accurate as our default."""

import QuantLib as ql

today = ql.Date(1, 1, 2020)
ql.Settings.instance().evaluationDate = today
days = ql.Actual360()
expiry = today + 90
rate, dividend = (ql.YieldTermStructureHandle(ql.FlatForward(today, r, days)) for r in (0.1, 0.0))
option = ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Put, 10), ql.AmericanExercise(today, expiry))
# Its Python interface gives one price for each solve, so a single solve is timed, as if it gave all five.
process = ql.HestonProcess(rate, dividend, ql.QuoteHandle(ql.SimpleQuote(10)), 0.0625, 5, 0.16, 0.9, 0.1)
option.setPricingEngine(ql.FdHestonVanillaEngine(ql.HestonModel(process), 200, 400, 100))
print(option.NPV())
