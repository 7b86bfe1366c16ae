package premises

import (
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

var (
	operators = map[string]string{"eq": " = ", "plus": " + ", "minus": " - ", "times": "*", "divide": "/", "power": "^"}
	functions = map[string]string{"unsigned_angle": "angle", "distance": "dist"}
)

// formula writes an equation that has been read in the notation of goals. It is empty if that has no words for it.
func formula(t *model.Term) string {
	var args []string
	for _, arg := range t.Args {
		text := formula(arg)
		if text == "" {
			return ""
		}
		if t.Op != "eq" && (operators[arg.Op] != "" || arg.Number != nil && !arg.Number.IsInt()) {
			text = "(" + text + ")"
		}
		args = append(args, text)
	}
	switch {
	case operators[t.Op] != "":
		return strings.Join(args, operators[t.Op])
	case t.Op == "root":
		return "sqrt(" + args[0] + ")"
	case functions[t.Op] != "" && len(args) > 1:
		return functions[t.Op] + "(" + strings.Join(args, ",") + ")"
	case t.Op == "pi":
		return "180°"
	case t.Op == "":
		return model.Text(t, 0)
	}
	return ""
}
