#!/usr/bin/env python3
"""Writes promotions.csv to standard output: two years of invented daily sales, and four weeks of plans."""
import math
import random
from datetime import date, timedelta

WEEK = [0.9, 0.85, 0.9, 1.0, 1.2, 1.35, 0.8]
HOLIDAYS = {(12, 23): 1.6, (12, 24): 1.9, (12, 25): 0.2, (1, 1): 0.4, (7, 4): 0.6}
FIRST, END = date(2022, 12, 5), date(2024, 12, 9)

rng = random.Random(1)
print("unique_id,ds,y,price,promo")
for item, level, price in (("coffee", 120, 8.0), ("tea", 60, 4.0), ("cocoa", 40, 5.0)):
    for t in range((END - FIRST).days + 28):
        day = FIRST + timedelta(days=t)
        if t % 7 == 0:
            promo = int(rng.random() < 0.18 or day == END + timedelta(days=7))
            share = rng.choice([0.7, 0.8, 0.9]) if promo else rng.choice([0.95, 1, 1, 1.05])
        mean = level * WEEK[day.weekday()] * (1 + 0.15 * math.cos(2 * math.pi * day.timetuple().tm_yday / 365))
        mean *= share ** -1.5 * (1.25 if promo else 1) * HOLIDAYS.get((day.month, day.day), 1)
        sales = round(mean * math.exp(rng.gauss(0, 0.08)))
        print(f"{item},{day},{sales if day < END else ''},{price * share:.2f},{promo}")
