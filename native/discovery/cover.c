/* Weighted set cover, by local search with weights on the rows. Hold a choice just cheaper than
 * the best cover so far; cover a random open row, drop the columns that are missed least, and make
 * the rows that stay open weigh more. All arithmetic is on integers, so every machine agrees. */
#include <stdlib.h>
#include <string.h>

#include "discovery/api.h"
#include "common/random.h"

enum { SAMPLE = 150 }; /* chosen columns looked at, to drop one */

typedef struct {
    int64_t weight;
    int32_t covers, place; /* place: in the list of open rows */
    int32_t sum;           /* the XOR of the chosen columns that cover it */
} Row;

typedef struct {
    int64_t score; /* the weight that adding it would cover, or dropping it would uncover */
    long changed;
    int32_t cost, place; /* place: in the list of chosen columns, or -1 */
} Column;

typedef struct {
    int32_t *first, *columns;  /* the matrix by row, less the columns that cannot help */
    int32_t *first_row, *rows; /* the same, by column */
    Row *row;
    Column *column;
    int32_t *open, *chosen, open_count, chosen_count;
    int64_t cost;
    long now;
    uint32_t random;
} Cover;

static void add_to_scores(Cover *cover, int row, int64_t amount) {
    for (int32_t k = cover->first[row]; k < cover->first[row + 1]; k++)
        cover->column[cover->columns[k]].score += amount;
}

static void flip(Cover *cover, int number) {
    Column *column = cover->column + number;
    const int64_t score = column->score;
    const int adding = column->place < 0;
    for (int32_t k = cover->first_row[number]; k < cover->first_row[number + 1]; k++) {
        Row *row = cover->row + cover->rows[k];
        int others = adding ? row->covers++ : --row->covers;
        int other = row->sum ^ (adding ? 0 : number);
        row->sum ^= number;
        if (others == 1) cover->column[other].score += adding ? -row->weight : row->weight;
        if (others) continue;
        add_to_scores(cover, cover->rows[k], adding ? -row->weight : row->weight);
        if (adding) {
            cover->open[row->place] = cover->open[--cover->open_count];
            cover->row[cover->open[row->place]].place = row->place;
        } else {
            cover->open[row->place = cover->open_count++] = cover->rows[k];
        }
    }
    if (adding) {
        cover->chosen[column->place = cover->chosen_count++] = number;
    } else {
        cover->chosen[column->place] = cover->chosen[--cover->chosen_count];
        cover->column[cover->chosen[column->place]].place = column->place;
        column->place = -1;
    }
    column->score = score, column->changed = ++cover->now;
    cover->cost += adding ? column->cost : -column->cost;
}

/* Whether a has the better score for its cost, higher or lower by `sign`; or else is older. */
static int is_better(const Cover *cover, int a, int b, int sign) {
    if (b < 0) return 1;
    const Column *x = cover->column + a, *y = cover->column + b;
    int64_t lead = sign * (x->score * y->cost - y->score * x->cost);
    return lead > 0 || (lead == 0 && x->changed < y->changed);
}

/* The best column for a row, but not one that has changed since `recent`, if there is another. */
static int best_for(const Cover *cover, int row, long recent) {
    int best = -1;
    for (int32_t k = cover->first[row]; k < cover->first[row + 1]; k++) {
        int number = cover->columns[k];
        if (cover->column[number].changed <= recent && is_better(cover, number, best, 1))
            best = number;
    }
    return best < 0 ? best_for(cover, row, cover->now) : best;
}

static void cover_greedily(Cover *cover) {
    while (cover->open_count) {
        int best = -1;
        for (int i = 0; i < SAMPLE; i++) {
            int row = cover->open[random_below(&cover->random, (uint32_t)cover->open_count)];
            int number = best_for(cover, row, cover->now);
            if (is_better(cover, number, best, 1)) best = number;
        }
        flip(cover, best);
    }
}

static void drop_needless(Cover *cover) {
    for (int best = 0; best >= 0;) {
        best = -1;
        for (int i = 0; i < cover->chosen_count; i++) {
            const Column *column = cover->column + cover->chosen[i];
            if (!column->score && (best < 0 || column->cost > cover->column[best].cost))
                best = cover->chosen[i];
        }
        if (best >= 0) flip(cover, best);
    }
}

static void search(Cover *cover, int column_count, long steps, uint8_t *result) {
    int64_t best_cost = INT64_MAX;
    for (long step = 0;; step++) {
        if (!cover->open_count) {
            drop_needless(cover);
            best_cost = cover->cost;
            memset(result, 0, (size_t)column_count);
            for (int i = 0; i < cover->chosen_count; i++) result[cover->chosen[i]] = 1;
        }
        if (step == steps || !best_cost) return;
        int added = -1;
        if (cover->open_count) {
            int row = cover->open[random_below(&cover->random, (uint32_t)cover->open_count)];
            flip(cover, added = best_for(cover, row, cover->now - 3));
        }
        while (cover->cost >= best_cost) {
            int worst = -1;
            for (int i = 0; i < SAMPLE; i++) {
                uint32_t place = random_below(&cover->random, (uint32_t)cover->chosen_count);
                int number = cover->chosen[place];
                if (number != added && is_better(cover, number, worst, -1)) worst = number;
            }
            flip(cover, worst < 0 ? added : worst);
        }
        for (int i = 0; i < cover->open_count; i++) {
            cover->row[cover->open[i]].weight++;
            add_to_scores(cover, cover->open[i], 1);
        }
    }
}

/* Of the columns that cover nothing but one row, that row needs only the cheapest. */
static void copy_matrix(Cover *cover, int rows, const int32_t *first, const int32_t *columns,
                        const uint8_t *chosen) {
    int32_t count = 0;
    for (int32_t k = 0; k < first[rows]; k++) cover->column[columns[k]].score++;
    for (int row = 0; row < rows; row++) {
        int single = -1;
        for (int32_t k = first[row]; k < first[row + 1]; k++) {
            const Column *column = cover->column + columns[k];
            if (!column->cost) continue;
            if (column->score > 1 || chosen[columns[k]]) cover->columns[count++] = columns[k];
            else if (single < 0 || column->cost < cover->column[single].cost) single = columns[k];
        }
        if (single >= 0) cover->columns[count++] = single;
        cover->first[row + 1] = count;
    }
}

static void start(Cover *cover, int rows, int column_count) {
    for (int32_t k = 0; k < cover->first[rows]; k++) cover->first_row[cover->columns[k] + 2]++;
    for (int number = 0; number < column_count; number++) {
        cover->first_row[number + 2] += cover->first_row[number + 1];
        cover->column[number].score = 0;
    }
    for (int row = 0; row < rows; row++) {
        cover->row[row] = (Row){.weight = 1, .place = cover->open_count};
        if (cover->first[row] < cover->first[row + 1]) cover->open[cover->open_count++] = row;
        add_to_scores(cover, row, 1);
        for (int32_t k = cover->first[row]; k < cover->first[row + 1]; k++)
            cover->rows[cover->first_row[cover->columns[k] + 1]++] = row;
    }
}

int fc_cover(int rows, const int32_t *first, const int32_t *columns, int column_count,
             const int32_t *costs, long steps, uint32_t seed, uint8_t *chosen) {
    Cover cover = {.random = seed};
    cover.first = calloc((size_t)rows + 1, sizeof(int32_t));
    cover.columns = calloc((size_t)first[rows] + 1, sizeof(int32_t));
    cover.first_row = calloc((size_t)column_count + 2, sizeof(int32_t));
    cover.rows = calloc((size_t)first[rows] + 1, sizeof(int32_t));
    cover.row = calloc((size_t)rows + 1, sizeof(Row));
    cover.column = calloc((size_t)column_count + 1, sizeof(Column));
    cover.open = calloc((size_t)rows + 1, sizeof(int32_t));
    cover.chosen = calloc((size_t)column_count + 1, sizeof(int32_t));
    int ok = cover.first && cover.columns && cover.first_row && cover.rows && cover.row &&
             cover.column && cover.open && cover.chosen;
    if (ok) {
        for (int number = 0; number < column_count; number++)
            cover.column[number] = (Column){.cost = costs[number], .place = -1};
        copy_matrix(&cover, rows, first, columns, chosen);
        start(&cover, rows, column_count);
        for (int number = 0; number < column_count; number++)
            if (chosen[number] && costs[number]) flip(&cover, number);
        cover_greedily(&cover);
        search(&cover, column_count, steps, chosen);
    }
    free(cover.first);
    free(cover.columns);
    free(cover.first_row);
    free(cover.rows);
    free(cover.row);
    free(cover.column);
    free(cover.open);
    free(cover.chosen);
    return ok ? 0 : FC_NO_MEMORY;
}
