"""K-means as a plain loop, and the numbers of NAG's published example."""

import numpy as np

SOILS = np.array(
    """77.3 13.0 9.7 1.5 6.4  82.5 10.0 7.5 1.5 6.5  66.9 20.6 12.5 2.3 7.0  47.2 33.8 19.0 2.8 5.8
    65.3 20.5 14.2 1.9 6.9  83.3 10.0 6.7 2.2 7.0  81.6 12.7 5.7 2.9 6.7  47.8 36.5 15.7 2.3 7.2
    48.6 37.1 14.3 2.1 7.2  61.6 25.5 12.9 1.9 7.3  58.6 26.5 14.9 2.4 6.7  69.3 22.3 8.4 4.0 7.0
    61.8 30.8 7.4 2.7 6.4  67.7 25.3 7.0 4.8 7.3  57.2 31.2 11.6 2.4 6.5  67.2 22.7 10.1 3.3 6.2
    59.2 31.2 9.6 2.4 6.0  80.2 13.2 6.6 2.0 5.8  82.2 11.1 6.7 2.2 7.2  69.7 20.7 9.6 3.1 5.9
    """.split(),  # noqa: SIM905
    float,
).reshape(20, 5)
START = SOILS[[1, 7, 15]]
INC = [1, 1, 3, 2, 3, 1, 1, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 1, 1, 3]
NIC = [6, 3, 11]
CSS = [46.5717, 20.3800, 468.8964]
CMEANS = [
    [81.1833, 11.6667, 7.1500, 2.0500, 6.6000],
    [47.8667, 35.8000, 16.3333, 2.4000, 6.7333],
    [64.0455, 25.2091, 10.7455, 2.8364, 6.6545],
]


def plain_kmeans(x, start, w, maxit, quick_passes=50):
    """Labels from 1, and "converged", "limit" or "empty". Weights must be positive."""
    x, c, w = x.tolist(), start.tolist(), w.tolist()
    n, k = len(x), len(c)

    def distance(i, cluster):
        total = 0.0
        for value, centre in zip(x[i], c[cluster], strict=True):
            total += (value - centre) * (value - centre)
        return total

    def factor(i, cluster):
        return weight[cluster] / (weight[cluster] + w[i])

    def gain(i):
        return distance(i, a[i]) * (weight[a[i]] / (weight[a[i]] - w[i]))

    def alone(i):
        return count[a[i]] == 1 or weight[a[i]] <= w[i]

    def move(i, s, t):
        for j, value in enumerate(x[i]):
            c[s][j] = (c[s][j] * weight[s] - w[i] * value) / (weight[s] - w[i])
            c[t][j] = (c[t][j] * weight[t] + w[i] * value) / (weight[t] + w[i])
        weight[s], weight[t] = weight[s] - w[i], weight[t] + w[i]
        count[s], count[t], a[i], b[i] = count[s] - 1, count[t] + 1, t, s

    ranked = [sorted((distance(i, j), j) for j in range(k)) for i in range(n)]
    a, b = [row[0][1] for row in ranked], [row[1][1] for row in ranked]
    count, weight = [a.count(j) for j in range(k)], [0.0] * k
    if 0 in count:
        return None, "empty"
    sums = np.zeros_like(start, float)
    for i in range(n):
        weight[a[i]] += w[i]
        sums[a[i]] += w[i] * np.array(x[i])
    c = (sums / np.array(weight)[:, None]).tolist()

    quiet, live = 0, [n + 1] * k
    for _ in range(maxit):
        hot = [0] * k
        for i in range(n):
            quiet += 1
            if not alone(i):
                s, t = a[i], b[i]
                cost = distance(i, t) * factor(i, t)
                for j in range(k):
                    considered = j not in (s, b[i]) and (i + 1 < live[s] or i + 1 < live[j])
                    if considered and distance(i, j) < cost / factor(i, j):
                        t, cost = j, distance(i, j) * factor(i, j)
                if cost < gain(i):
                    move(i, s, t)
                    quiet, live[s], live[t], hot[s], hot[t] = 0, n + i + 1, n + i + 1, i + 1, i + 1
                else:
                    b[i] = t
            if quiet == n:
                return np.add(a, 1), "converged"
        live = [time - n for time in live]

        idle = 0
        for step in range(1, quick_passes * n):
            i, idle = (step - 1) % n, idle + 1
            s, t = a[i], b[i]
            worth_testing = not alone(i) and (step < hot[s] or step < hot[t])
            if worth_testing and distance(i, t) < gain(i) / factor(i, t):
                move(i, s, t)
                idle = quiet = 0
                hot[s] = hot[t] = step + n
                live[s] = live[t] = n + 1
            if idle == n:
                break
        if k == 2 and idle == n:
            return np.add(a, 1), "converged"
    return np.add(a, 1), "limit"
