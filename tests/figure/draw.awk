# Draws the table that measure.c prints as SVG: short inputs on the left, on a logarithmic scale,
# and long ones on the right.
BEGIN {
    FS = "\t"
    split("#d55e00 #e69f00 #8c6d31 #0072b2 #56b4e9 #666666 #009e73", colours, " ")
    width = 340; height = 260; top = 40; left[0] = 70; left[1] = 500
    longest[0] = 20; longest[1] = 100000
}

NR > 1 {
    if (!($1 in curve_of)) {
        curve_of[$1] = ++curves
        names[curves] = $1
    }
    rows++
    curve[rows] = curve_of[$1]; n[rows] = $2; seconds[rows] = $3
    if ($2 > longest[0] && $3 > slowest) slowest = $3
}

function x_of(panel, value) { return left[panel] + width * value / longest[panel] }

function y_of(panel, value) {
    return top + height * (1 - (panel ? value / ceiling : (log(value) / log(10) + 7) / 8))
}

function text(x, y, anchor, words) {
    printf "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, words
}

function line(points, colour, thickness) {
    printf "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%d\"/>\n",
        points, colour, thickness
}

function draw_panel(panel, title,    i, value, y, points) {
    text(left[panel] + width / 2, top - 16, "middle", title)
    for (i = 0; i <= 4; i++) {
        value = panel ? ceiling * i / 4 : 10 ^ (2 * i - 7)
        y = y_of(panel, value)
        line(left[panel] "," y " " (left[panel] + width) "," y, "#dddddd", 1)
        text(left[panel] - 6, y + 4, "end", sprintf("%g s", value))
        text(x_of(panel, longest[panel] * i / 4), top + height + 18, "middle", longest[panel] * i / 4)
    }
    text(left[panel] + width / 2, top + height + 36, "middle", "n")
    for (i = 1; i <= rows; i++) {
        if ((n[i] > longest[0]) == panel)
            points[curve[i]] = points[curve[i]] " " x_of(panel, n[i]) "," y_of(panel, seconds[i])
    }
    for (i = 1; i <= curves; i++) {
        if (i in points) line(points[i], colours[i], 2)
    }
}

END {
    ceiling = (int(slowest / 0.04) + 1) * 0.04
    print "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"880\" height=\"400\"" \
        " font-family=\"sans-serif\" font-size=\"12\">"
    print "<rect width=\"880\" height=\"400\" fill=\"white\"/>"
    draw_panel(0, "(a) Time to translate aⁿbⁿ, on a logarithmic scale")
    draw_panel(1, "(b) The two linear algorithms")
    for (i = 1; i <= curves; i++) {
        x = left[0] + 200 * ((i - 1) % 4); y = 360 + 20 * int((i - 1) / 4)
        line(x "," (y - 4) " " (x + 20) "," (y - 4), colours[i], 3)
        text(x + 26, y, "start", names[i])
    }
    print "</svg>"
}
