\\ Domino tilings of the m x n board, from the product formula written as a resultant.
chebyshev(k, sign) = my(before = 1, now = x); for(j = 2, k, [before, now] = [now, x * now + sign * before]); now;
dominoes(m, n) = sqrtint(abs(polresultant(chebyshev(m, -1), chebyshev(n, 1))));
