from prompt_toolkit import prompt

print(f"<{len(prompt('ready> '))}>")
