package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// A choice is a flag that takes one of a few words.
type choice[T comparable] struct {
	value *T
	words map[string]T
}

// AddChoice adds a flag that sets value by one of the words.
func AddChoice[T comparable](cmd *cobra.Command, value *T, name, shorthand, usage string, words map[string]T) {
	c := choice[T]{value, words}
	cmd.Flags().VarP(c, name, shorthand, usage+": "+strings.Join(c.sorted(), ", "))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.sorted(), cobra.ShellCompDirectiveNoFileComp)))
}

func (c choice[T]) sorted() []string { return slices.Sorted(maps.Keys(c.words)) }

func (c choice[T]) Type() string { return "word" }

func (c choice[T]) String() string {
	for word, value := range c.words {
		if value == *c.value {
			return word
		}
	}
	return ""
}

func (c choice[T]) Set(word string) error {
	value, ok := c.words[strings.ToLower(word)]
	if !ok {
		return fmt.Errorf("choose from %s", strings.Join(c.sorted(), ", "))
	}
	*c.value = value
	return nil
}
