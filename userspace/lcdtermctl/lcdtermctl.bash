# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Bash completion for lcdtermctl. Commands, options and choices come from its help.

_lcdtermctl_commands()
{
	local line

	while IFS= read -r line; do
		[[ $line =~ ^([a-z]+)( |$) ]] && echo "${BASH_REMATCH[1]}"
	done <<<"$("$1" help 2>/dev/null)"
}

# Prints the synopsis of the command $2, or of the program, with ] as a word of its own.
_lcdtermctl_synopsis()
{
	local line

	[[ $2 ]] || { echo --version; return; }
	while IFS= read -r line; do
		# The summary is indented by exactly four.
		[[ $line == '    '[!\ ]* ]] && break
		line=${line//[/ }
		echo -n "${line//]/ ] } "
	done <<<"$("$1" help "$2" 2>/dev/null)"
}

# Offers what $2 stands for in a synopsis, as far as it begins with $3.
_lcdtermctl_offer()
{
	case $2 in
	PATH)
		compgen -f -- "$3" ;;
	COMMAND)
		compgen -W "$(_lcdtermctl_commands "$1")" -- "$3" ;;
	?*'|'?*)
		compgen -W "${2//|/ }" -- "$3" ;;
	esac
}

_lcdtermctl()
{
	local program=${1/#\~/$HOME} word=$2 before=${COMP_WORDS[COMP_CWORD - 1]}
	local command='' option='' takes_value='' each i
	local -a synopsis options=(--help) wanted=()

	# Bash splits --align=left into three words.
	[[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
	[[ $before == -d ]] && before=--device
	for ((i = 1; i < COMP_CWORD; i++)); do
		each=${COMP_WORDS[i]}
		[[ $each == -* || $each == = || ${COMP_WORDS[i - 1]} =~ ^(-d|--device|=)$ ]] && continue
		command=$each
		break
	done

	read -ra synopsis <<<"--device PATH $(_lcdtermctl_synopsis "$program" "$command")"
	[[ $command ]] || wanted=(COMMAND)
	for each in "${synopsis[@]}"; do
		if [[ $each == --* ]]; then
			option=$each
			options+=("$each")
			continue
		fi
		if [[ $option && $option == "$before" && $each == [A-Za-z0-9]* ]]; then
			wanted=("$each")
			takes_value=yes
			break
		fi
		[[ $option ]] || wanted+=("$each")
		option=''
	done

	COMPREPLY=()
	if [[ $word == -* && ! $takes_value ]]; then
		mapfile -t COMPREPLY < <(compgen -W "${options[*]}" -- "$word")
		return
	fi
	[[ ${wanted[*]} == *PATH* ]] && compopt -o filenames 2>/dev/null
	for each in "${wanted[@]}"; do
		mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(_lcdtermctl_offer "$program" "$each" "$word")
	done
}

complete -F _lcdtermctl lcdtermctl
